<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-host-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../parent/host.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-elasticsearch8</artifactId>
  <name>lucene-substring-elasticsearch8</name>
  <description>The lucene-substring plugin for Elasticsearch 8</description>

  <properties>
    <plugin.name>elasticsearch8</plugin.name>
    <host>elasticsearch</host>
    <!-- The zip fits this release alone: set it to build for another 8.19. -->
    <elasticsearch.version>8.19.21</elasticsearch.version>
    <host.version>${elasticsearch.version}</host.version>
    <lucene.version>9.12.2</lucene.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.elasticsearch</groupId>
      <artifactId>elasticsearch</artifactId>
      <version>${host.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The adapter that all versions of this host share. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>more-sources</id>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources>
                <source>../elasticsearch/src/main/java</source>
              </sources>
            </configuration>
          </execution>
          <execution>
            <id>more-tests</id>
            <goals><goal>add-test-source</goal></goals>
            <configuration>
              <sources><source>../elasticsearch/src/test/java</source></sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
