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
      <!-- OpenSearch's adapter with Elasticsearch's names, less the Host classes, which differ. -->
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
                <replace dir="${borrowed.main}" encoding="UTF-8" replacefilterfile="from-opensearch.properties"/>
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
