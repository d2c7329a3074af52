<?xml version="1.0" encoding="UTF-8"?>
<!-- What the builds of the library for Lucene 9 and 10 share. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-parent</artifactId>
    <version>1.3.0</version>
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
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- As a module, so that only the exported package is shown. -->
          <legacyMode>false</legacyMode>
        </configuration>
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
    <!--
      javac always warns of an incubator module, and a warning fails this build. So the two files that name one are left
      out, and VectorLoop is checked by itself.
    -->
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <!-- Or javac would find module-info.java by itself. -->
              <compilerArgs combine.children="append">
                <arg>-sourcepath</arg>
                <arg>${project.build.outputDirectory}</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <excludes>
                    <exclude>module-info.java</exclude>
                    <exclude>**/VectorLoop.java</exclude>
                  </excludes>
                </configuration>
              </execution>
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
        </plugins>
      </build>
    </profile>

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
                  <!-- The release's classes extend internal ones that only its own jar has. -->
                  <dependencies>
                    <dependency>
                      <groupId>${project.groupId}</groupId>
                      <artifactId>released</artifactId>
                      <version>0</version>
                      <scope>system</scope>
                      <systemPath>${released.jar}</systemPath>
                    </dependency>
                  </dependencies>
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
    <profile><id>solr10</id><properties><skipTests>true</skipTests></properties></profile>
    <profile><id>elasticsearch8</id><properties><skipTests>true</skipTests></properties></profile>
  </profiles>
</project>
