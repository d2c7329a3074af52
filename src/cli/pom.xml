<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-cli-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../parent/cli.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-cli</artifactId>
  <name>lucene-substring-cli</name>
  <description>The command line of lucene-substring, on Lucene 9</description>

  <dependencies>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
