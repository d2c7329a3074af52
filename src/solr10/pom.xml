<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-solr-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../parent/solr.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-solr10</artifactId>
  <name>lucene-substring-solr10</name>
  <description>Exact substring search for Solr 10</description>

  <properties>
    <plugin.name>solr10</plugin.name>
    <solr.version>10.0.0</solr.version>
    <lucene.version>10.3.2</lucene.version>
    <maven.compiler.release>21</maven.compiler.release>
    <lint.excluded>.*/solr9/src/.*</lint.excluded>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-lucene10</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Maven cannot read the POM of solr-core 10.0.0, which gives no version for Jackson. So these
         of its dependencies are named here, and the tests take the others from an installed Solr. -->
    <dependency>
      <groupId>org.apache.solr</groupId>
      <artifactId>solr-solrj</artifactId>
      <version>${solr.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-analysis-common</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.17</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>../solr9/src/test/java</testSourceDirectory>
    <plugins>
      <!-- The sources for Solr 9. This module's own replace those in src/main/lucene9. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>more-sources</id>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources><source>../solr9/src/main/java</source></sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>prepare-tests</id>
            <phase>pre-integration-test</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <skip>${skipTests}</skip>
              <target>
                <fail unless="solr.folder" message="The tests need -Dsolr.folder=FOLDER, in which Solr ${solr.version} is installed"/>
                <!-- Solr's test framework does not load unless it finds what looks like Solr's own sources. -->
                <touch file="${project.build.directory}/solr/test-framework/build.gradle" mkdirs="true"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <useManifestOnlyJar>false</useManifestOnlyJar>
          <additionalClasspathElements>
            <element>${solr.folder}/server/solr-webapp/webapp/WEB-INF/lib/*</element>
            <element>${solr.folder}/server/lib/ext/*</element>
          </additionalClasspathElements>
          <systemPropertyVariables><tests.src.home>${project.build.directory}</tests.src.home></systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
