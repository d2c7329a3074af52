<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../parent/pom.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-plugin-lucene10</artifactId>
  <name>lucene-substring-plugin-lucene10</name>
  <description>What the plugins for OpenSearch and Elasticsearch do, in terms of Lucene 10 alone</description>

  <properties>
    <maven.compiler.release>21</maven.compiler.release>
    <lucene.version>${lucene10.version}</lucene.version>
    <lint.excluded>.*/plugin/src/.*</lint.excluded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-lucene10</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-queries</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-grouping</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The plugins' shared sources. This module's own replace those in src/main/lucene9. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>more-sources</id>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources>
                <source>../plugin/src/main/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
