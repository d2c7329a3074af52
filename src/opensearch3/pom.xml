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

  <artifactId>lucene-substring-opensearch3</artifactId>
  <name>lucene-substring-opensearch3</name>
  <description>The lucene-substring plugin for OpenSearch 3</description>

  <properties>
    <plugin.name>opensearch3</plugin.name>
    <host>opensearch</host>
    <host.version>3.9.0</host.version>
    <node.version>3.8.0</node.version>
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
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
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
                <source>../opensearch/src/main/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
