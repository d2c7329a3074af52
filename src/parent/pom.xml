<?xml version="1.0" encoding="UTF-8"?>
<!-- What all modules share. docs/development.md describes the build. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.substring</groupId>
  <artifactId>lucene-substring-parent</artifactId>
  <version>1.3.0</version>
  <packaging>pom</packaging>
  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>

    <!-- What a profile changes. Each variant has its own classes, and may have sources in src/main/VARIANT. -->
    <lucene.major>9</lucene.major>
    <lucene.version>9.12.3</lucene.version>
    <lucene10.version>10.6.0</lucene10.version>
    <maven.compiler.release>17</maven.compiler.release>
    <variant>lucene${lucene.major}</variant>
    <!-- It ends an artifactId. Maven warns of any that is not constant, and .mvn/jvm.config silences that. -->
    <lucene.suffix/>
    <!-- The zip for Elasticsearch fits this release alone. -->
    <elasticsearch.version>8.19.21</elasticsearch.version>
    <!-- A host's build needs the library and the plugins' core, but not their tests. -->
    <for.host>false</for.host>

    <!-- 1 leaves the tests' JVM with its quick compiler alone, which suits a short run. -->
    <test.compilers>4</test.compilers>

    <root.folder>${project.basedir}/../..</root.folder>
    <!-- Where a module puts what users take away, and which files there are its own. -->
    <output.folder>${root.folder}/target</output.folder>
    <output.files>${project.build.finalName}.jar</output.files>
    <!-- The paths that -Plint leaves out. -->
    <lint.excluded>none</lint.excluded>

    <!-- So that -Dtest=NAME and the exec goals can be given at the root. See the profile named-tests. -->
    <surefire.failIfNoSpecifiedTests>false</surefire.failIfNoSpecifiedTests>
    <exec.skip>true</exec.skip>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.1</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
      <dependency>
        <groupId>com.google.code.gson</groupId>
        <artifactId>gson</artifactId>
        <version>2.15.0</version>
      </dependency>
      <!-- The Unicode tables are generated from this release; docs/index-format.md says what depends on them. -->
      <dependency>
        <groupId>com.ibm.icu</groupId>
        <artifactId>icu4j</artifactId>
        <version>77.1</version>
      </dependency>
      <dependency>
        <groupId>com.tngtech.archunit</groupId>
        <artifactId>archunit</artifactId>
        <version>1.5.1</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>${project.basedir}/target/${variant}</directory>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>${project.build.directory}/legal</directory></resource>
    </resources>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
          <configuration>
            <filesets>
              <fileset>
                <directory>${output.folder}</directory>
                <includes><include>${output.files}</include></includes>
              </fileset>
            </filesets>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-assembly-plugin</artifactId>
          <version>3.8.0</version>
          <configuration>
            <outputDirectory>${output.folder}</outputDirectory>
            <finalName>${project.artifactId}</finalName>
            <appendAssemblyId>false</appendAssemblyId>
            <attach>false</attach>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-enforcer-plugin</artifactId>
          <version>3.6.3</version>
          <executions>
            <execution>
              <goals><goal>enforce</goal></goals>
              <configuration>
                <rules>
                  <requireProperty>
                    <property>lucene.major</property>
                    <regex>${host.lucene}</regex>
                    <regexMessage>${variant} needs Lucene ${host.lucene}: build it apart from the other profiles.</regexMessage>
                  </requireProperty>
                </rules>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.6.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <version>3.6.4</version>
        </plugin>
      </plugins>
    </pluginManagement>

    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <id>variant-sources</id>
            <goals><goal>add-source</goal></goals>
            <configuration><sources><source>src/main/${variant}</source></sources></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <!-- For the jar, the sources and the Javadoc. -->
          <execution>
            <id>legal</id>
            <phase>generate-resources</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration>
              <outputDirectory>${project.build.directory}/legal/META-INF</outputDirectory>
              <resources>
                <resource>
                  <directory>${root.folder}</directory>
                  <includes>
                    <include>LICENSE</include>
                    <include>NOTICE</include>
                    <include>licenses/Unicode-3.0.txt</include>
                  </includes>
                </resource>
              </resources>
            </configuration>
          </execution>
          <execution>
            <id>legal-in-javadoc</id>
            <phase>prepare-package</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration>
              <outputDirectory>${project.build.directory}/reports/apidocs</outputDirectory>
              <resources><resource><directory>${project.build.directory}/legal</directory></resource></resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <!-- Tests run on the class path. -->
          <useModulePath>false</useModulePath>
          <compilerArgs>
            <!-- Plain string concatenation: bootstrapping the dynamic kind slows the command line's start. -->
            <arg>-XDstringConcat=inline</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <argLine>-Xmx1g -XX:+UseSerialGC -XX:TieredStopAtLevel=${test.compilers} --add-modules=jdk.incubator.vector --add-opens=java.base/java.lang.ref=ALL-UNNAMED</argLine>
          <workingDirectory>${root.folder}</workingDirectory>
          <useModulePath>false</useModulePath>
          <forkCount>2</forkCount>
          <forkedProcessTimeoutInSeconds>900</forkedProcessTimeoutInSeconds>
          <systemPropertyVariables>
            <classes.folder>${project.build.outputDirectory}</classes.folder>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
        <version>3.4.0</version>
        <executions>
          <execution>
            <id>sources</id>
            <goals><goal>jar-no-fork</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.12.0</version>
        <executions>
          <execution>
            <id>javadoc</id>
            <goals><goal>jar</goal></goals>
          </execution>
        </executions>
        <configuration>
          <legacyMode>true</legacyMode>
          <doclint>all,-missing</doclint>
          <detectOfflineLinks>false</detectOfflineLinks>
          <quiet>true</quiet>
        </configuration>
      </plugin>
      <!-- The root formats all sources. This lets its goals be given there. -->
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
      <!-- An installed pom stands alone: it has no parent, no properties and no test dependencies. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.8.0</version>
        <executions>
          <execution>
            <id>flatten</id>
            <phase>prepare-package</phase>
            <goals><goal>flatten</goal></goals>
            <configuration>
              <flattenMode>ossrh</flattenMode>
              <outputDirectory>${project.build.directory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile><id>opensearch2</id><properties><for.host>true</for.host></properties></profile>
    <profile><id>elasticsearch8</id><properties><for.host>true</for.host></properties></profile>
    <profile><id>solr9</id><properties><for.host>true</for.host></properties></profile>
    <profile>
      <id>lucene10</id>
      <properties>
        <lucene.major>10</lucene.major>
        <lucene.version>${lucene10.version}</lucene.version>
        <lucene.suffix>-lucene10</lucene.suffix>
        <maven.compiler.release>21</maven.compiler.release>
        <output.folder>${root.folder}/target/lucene10</output.folder>
      </properties>
    </profile>
    <profile>
      <id>opensearch3</id>
      <properties>
        <lucene.major>10</lucene.major>
        <lucene.version>${lucene10.version}</lucene.version>
        <lucene.suffix>-lucene10</lucene.suffix>
        <maven.compiler.release>21</maven.compiler.release>
        <output.folder>${root.folder}/target/lucene10</output.folder>
        <for.host>true</for.host>
      </properties>
    </profile>
    <profile>
      <id>elasticsearch9</id>
      <properties>
        <lucene.major>10</lucene.major>
        <lucene.version>${lucene10.version}</lucene.version>
        <lucene.suffix>-lucene10</lucene.suffix>
        <maven.compiler.release>21</maven.compiler.release>
        <output.folder>${root.folder}/target/lucene10</output.folder>
        <for.host>true</for.host>
        <elasticsearch.version>9.5.4</elasticsearch.version>
      </properties>
    </profile>
    <profile>
      <id>solr10</id>
      <properties>
        <lucene.major>10</lucene.major>
        <lucene.version>${lucene10.version}</lucene.version>
        <lucene.suffix>-lucene10</lucene.suffix>
        <maven.compiler.release>21</maven.compiler.release>
        <output.folder>${root.folder}/target/lucene10</output.folder>
        <for.host>true</for.host>
      </properties>
    </profile>

    <!-- No one module can tell that -Dtest names nothing. So the last one looks for a report of this build. -->
    <profile>
      <id>named-tests</id>
      <activation><property><name>test</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>last-module</id>
                <goals><goal>regex-property</goal></goals>
                <configuration>
                  <name>last.module</name>
                  <value>of ${session.projects}</value>
                  <regex>.*dev\.substring:([^:]+):.*</regex>
                  <replacement>$1</replacement>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>named-tests</id>
                <phase>test</phase>
                <goals><goal>run</goal></goals>
                <configuration>
                  <target>
                    <fail message="No test matches -Dtest=${test}">
                      <condition>
                        <and>
                          <equals arg1="${last.module}" arg2="${project.artifactId}"/>
                          <resourcecount count="0">
                            <fileset dir="${root.folder}/src" includes="*/target/*/surefire-reports/TEST-*.xml">
                              <date datetime="${maven.build.timestamp}" pattern="yyyy-MM-dd'T'HH:mm:ssX" when="after" granularity="0"/>
                              <contains text="&lt;testcase"/>
                            </fileset>
                          </resourcecount>
                        </and>
                      </condition>
                    </fail>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Error Prone on all code, NullAway on all but the tests. Any warning fails the build. -->
    <profile>
      <id>lint</id>
      <properties>
        <!-- javac stops at the first file with a warning; set this to false to list them all. -->
        <lint.strict>true</lint.strict>
        <lint.checks>-Xplugin:ErrorProne -XepExcludedPaths:${lint.excluded} -XepOpt:NullAway:OnlyNullMarked=true</lint.checks>
      </properties>
      <build>
        <directory>${project.basedir}/target/${variant}-lint</directory>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>${lint.strict}</failOnWarning>
              <compilerArgs>
                <arg>-XDstringConcat=inline</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>${lint.checks} -Xep:NullAway:ERROR</arg>
              </compilerArgs>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.self="override">
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${lint.checks} -Xep:NullAway:OFF</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
