<?xml version="1.0" encoding="UTF-8"?>
<!-- What the builds of the library for Lucene 9 and 10 share. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-parent</artifactId>
    <version>1.2.0</version>
    <relativePath>pom.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-library-parent</artifactId>
  <packaging>pom</packaging>

  <properties>
    <output.files>${project.build.finalName}*.jar</output.files>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>${lucene.version}</version>
    </dependency>
    <!-- Only for those who use SubstringQueryParser, and have it already. -->
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-queryparser</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.vintage</groupId>
      <artifactId>junit-vintage-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-test-framework</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-analysis-common</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-backward-codecs</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-highlighter</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-join</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-memory</artifactId>
      <version>${lucene.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.ibm.icu</groupId>
      <artifactId>icu4j</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.re2j</groupId>
      <artifactId>re2j</artifactId>
      <version>1.8</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes><exclude>**/VectorLoop.java</exclude></excludes>
            </configuration>
          </execution>
          <!-- Apart, because javac always warns of an incubator module and other warnings fail the lint build. -->
          <execution>
            <id>vector</id>
            <phase>compile</phase>
            <goals><goal>compile</goal></goals>
            <configuration>
              <includes><include>**/VectorLoop.java</include></includes>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The jar of an earlier build already has the module descriptor. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><forceCreation>true</forceCreation></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <excludePackageNames>dev.substring.*</excludePackageNames>
        </configuration>
      </plugin>
      <!-- Added to the finished jar, since it names that module too. -->
      <plugin>
        <groupId>org.moditect</groupId>
        <artifactId>moditect-maven-plugin</artifactId>
        <version>1.3.0.Final</version>
        <executions>
          <execution>
            <id>module-info</id>
            <phase>package</phase>
            <goals><goal>add-module-info</goal></goals>
            <configuration>
              <overwriteExistingFiles>true</overwriteExistingFiles>
              <failOnWarning>false</failOnWarning>
              <module>
                <moduleInfoSource>
                  module dev.substring {
                    requires transitive org.apache.lucene.core;
                    requires static jdk.incubator.vector;
                    requires static org.apache.lucene.queryparser;
                    exports dev.substring;
                    provides org.apache.lucene.analysis.TokenFilterFactory
                        with dev.substring.SubstringMatchFilterFactory;
                    provides org.apache.lucene.codecs.DocValuesFormat
                        with dev.substring.packed.PackedFormat;
                  }
                </moduleInfoSource>
              </module>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>output</id>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <copy todir="${output.folder}" overwrite="true">
                  <fileset dir="${project.build.directory}" includes="${output.files}"/>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Fails if anything public in the jar of the last release is gone or changed. .ci/check-api gives that jar. -->
    <profile>
      <id>api</id>
      <activation><property><name>released.jar</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <executions>
              <execution>
                <goals><goal>cmp</goal></goals>
                <configuration>
                  <oldVersion><file><path>${released.jar}</path></file></oldVersion>
                  <newVersion><file><path>${output.folder}/${project.build.finalName}.jar</path></file></newVersion>
                  <parameter>
                    <includes><include>dev.substring</include></includes>
                    <includeExclusively>true</includeExclusively>
                    <onlyModified>true</onlyModified>
                    <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                    <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                  </parameter>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- A plugin's build needs the library, but not its tests. -->
    <profile><id>opensearch2</id><properties><skipTests>true</skipTests></properties></profile>
    <profile><id>elasticsearch9</id><properties><skipTests>true</skipTests></properties></profile>
    <profile><id>opensearch3</id><properties><skipTests>true</skipTests></properties></profile>
    <profile><id>solr9</id><properties><skipTests>true</skipTests></properties></profile>
    <profile><id>elasticsearch8</id><properties><skipTests>true</skipTests></properties></profile>
  </profiles>
</project>
