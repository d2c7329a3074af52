<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-host-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../parent/host.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-elasticsearch9</artifactId>
  <name>lucene-substring-elasticsearch9</name>
  <description>The lucene-substring plugin for Elasticsearch 9</description>

  <properties>
    <plugin.name>elasticsearch9</plugin.name>
    <host>elasticsearch</host>
    <!-- The zip fits this release alone: set it to build for another 9.1. -->
    <elasticsearch.version>9.1.5</elasticsearch.version>
    <host.version>${elasticsearch.version}</host.version>
    <maven.compiler.release>21</maven.compiler.release>
    <lucene.version>10.2.2</lucene.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-lucene10</artifactId>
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
      <!-- The plugins' shared sources and Elasticsearch 8's adapter, with the newer names. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>borrow</id>
            <phase>generate-sources</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <delete dir="${borrowed.main}"/>
                <copy todir="${borrowed.main}/dev/substring/elasticsearch">
                  <fileset dir="../opensearch2/src/main/java/dev/substring/opensearch" excludes="Host*.java"/>
                </copy>
                <replace dir="${borrowed.main}" encoding="UTF-8" replacefilterfile="../elasticsearch8/from-opensearch.properties"/>
                <copy todir="${borrowed.main}">
                  <fileset dir="../plugin/src/main/java"/>
                  <fileset dir="../elasticsearch8/src/main/java"/>
                </copy>
                <replace dir="${borrowed.main}" encoding="UTF-8" replacefilterfile="../plugin/lucene10.properties"/>
                <replace dir="${borrowed.main}" encoding="UTF-8" replacefilterfile="from-elasticsearch8.properties"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
