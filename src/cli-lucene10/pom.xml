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

  <artifactId>lucene-substring-cli-lucene10</artifactId>
  <name>lucene-substring-cli-lucene10</name>
  <description>The command line of lucene-substring, on Lucene 10</description>

  <properties>
    <maven.compiler.release>21</maven.compiler.release>
    <lucene.version>${lucene10.version}</lucene.version>
    <output.folder>${root.folder}/target/lucene10</output.folder>
    <lint.excluded>.*/cli/src/.*</lint.excluded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-lucene10</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- To open the indexes that the build for Lucene 9 writes. -->
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-backward-codecs</artifactId>
      <version>${lucene.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource><directory>../cli/src/main/resources</directory></resource>
      <resource><directory>${project.build.directory}/legal</directory></resource>
    </resources>
    <plugins>
      <!-- The command line's sources and tests. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>more-sources</id>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources>
                <source>../cli/src/main/java</source>
              </sources>
            </configuration>
          </execution>
          <execution>
            <id>more-tests</id>
            <goals><goal>add-test-source</goal></goals>
            <configuration>
              <sources>
                <source>../cli/src/test/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
