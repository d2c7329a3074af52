<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-library-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>../parent/library.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-lucene10</artifactId>
  <name>lucene-substring-lucene10</name>
  <description>Exact substring, wildcard and regex search for Apache Lucene 10, with positions and highlights</description>

  <properties>
    <maven.compiler.release>21</maven.compiler.release>
    <lucene.version>${lucene10.version}</lucene.version>
    <output.folder>${root.folder}/target/lucene10</output.folder>
  </properties>

  <build>
    <plugins>
      <!-- The library's sources and tests, less the classes that this module has its own of. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>borrow</id>
            <phase>generate-sources</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <sync todir="${borrowed.main}">
                  <fileset dir="../library/src/main/java">
                    <present present="srconly" targetdir="src/main/java"/>
                  </fileset>
                </sync>
                <sync todir="${borrowed.test}"><fileset dir="../library/src/test/java"/></sync>
                <copy todir="${project.build.outputDirectory}"><fileset dir="../library/src/main/resources"/></copy>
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
