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

  <artifactId>lucene-substring-elasticsearch9</artifactId>
  <name>lucene-substring-elasticsearch9</name>
  <description>The lucene-substring plugin for Elasticsearch 9</description>

  <properties>
    <plugin.name>elasticsearch9</plugin.name>
    <host>elasticsearch</host>
    <!-- The zip fits this release alone: set it to build for another, from 9.4 on. -->
    <elasticsearch.version>9.5.4</elasticsearch.version>
    <host.version>${elasticsearch.version}</host.version>
    <maven.compiler.release>21</maven.compiler.release>
    <lucene.version>10.5.1</lucene.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-plugin-lucene10</artifactId>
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
                <source>src/main/${minor.version}</source>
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

  <!-- One class differs between minor versions. The newest folder serves all later ones too. -->
  <profiles>
    <profile>
      <id>newest-elasticsearch</id>
      <activation><property><name>!elasticsearch.version</name></property></activation>
      <properties>
        <minor.version>9.5</minor.version>
      </properties>
    </profile>
    <profile>
      <id>chosen-elasticsearch</id>
      <activation><property><name>elasticsearch.version</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>choose-folder</id>
                <phase>initialize</phase>
                <goals><goal>regex-property</goal></goals>
                <configuration>
                  <name>minor.version</name>
                  <value>${host.version} or else 9.5</value>
                  <regex>^(9\.4)\..*|.* or else (.*)</regex>
                  <replacement>$1$2</replacement>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
