<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-library-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../parent/library.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-lucene10</artifactId>
  <name>lucene-substring-lucene10</name>
  <description>Exact substring, wildcard and regex search for Apache Lucene 10, with positions and highlights</description>

  <properties>
    <maven.compiler.release>21</maven.compiler.release>
    <lucene.version>${lucene10.version}</lucene.version>
    <output.folder>${root.folder}/target/lucene10</output.folder>
    <lint.excluded>.*/library/src/.*</lint.excluded>
  </properties>

  <build>
    <resources>
      <resource><directory>../library/src/main/resources</directory></resource>
      <resource><directory>${project.build.directory}/legal</directory></resource>
    </resources>
    <plugins>
      <!-- The library's sources and tests. This module's own replace those in src/main/lucene9. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>more-sources</id>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources>
                <source>../library/src/main/java</source>
              </sources>
            </configuration>
          </execution>
          <execution>
            <id>more-tests</id>
            <goals><goal>add-test-source</goal></goals>
            <configuration>
              <sources>
                <source>../library/src/test/java</source>
                <source>../library/src/test/oracle</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
