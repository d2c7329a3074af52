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

  <artifactId>lucene-substring</artifactId>
  <name>lucene-substring</name>
  <description>Exact substring, wildcard and regex search for Apache Lucene 9, with positions and highlights</description>

  <properties>
    <exec.skip>false</exec.skip>
  </properties>

  <build>
    <plugins>
      <!-- The classes that are Lucene 9's own, and the oracle that the REST tests use too. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>more-sources</id>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources>
                <source>src/main/lucene9</source>
              </sources>
            </configuration>
          </execution>
          <execution>
            <id>more-tests</id>
            <goals><goal>add-test-source</goal></goals>
            <configuration>
              <sources>
                <source>src/test/oracle</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Runs Jazzer on the parsers; docs/development.md has the command. -->
    <profile>
      <id>fuzz</id>
      <properties>
        <fuzz.seconds>120</fuzz.seconds>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <workingDirectory>${project.build.directory}</workingDirectory>
              <classpathScope>test</classpathScope>
              <arguments>
                <argument>-classpath</argument>
                <classpath/>
                <argument>com.code_intelligence.jazzer.Jazzer</argument>
                <argument>--target_class=dev.substring.PatternFuzzer</argument>
                <argument>--instrumentation_includes=dev.substring.**</argument>
                <argument>-max_len=96</argument>
                <argument>-len_control=0</argument>
                <argument>-max_total_time=${fuzz.seconds}</argument>
              </arguments>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
