<?xml version="1.0" encoding="UTF-8"?>
<!-- What the modules for Solr share: package writes the jar, and verify tests it on a SolrCloud of two nodes. -->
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

  <artifactId>lucene-substring-solr-parent</artifactId>
  <packaging>pom</packaging>

  <properties>
    <solr.version>9.10.1</solr.version>
    <output.folder>${root.folder}/target/${plugin.name}</output.folder>
    <output.files>lucene-substring-${plugin.name}.jar</output.files>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-highlighter</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-queryparser</artifactId>
      <version>${lucene.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.solr</groupId>
      <artifactId>solr-core</artifactId>
      <version>${solr.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.solr</groupId>
      <artifactId>solr-test-framework</artifactId>
      <version>${solr.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.vintage</groupId>
      <artifactId>junit-vintage-engine</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <id>solr-jar</id>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>${root.folder}/src/solr9/src/assembly/jar.xml</descriptor></descriptors>
              <outputDirectory>${output.folder}</outputDirectory>
              <finalName>lucene-substring-${plugin.name}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The tests run on the finished jar, with no other copy of its classes. -->
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>integration-test</goal><goal>verify</goal></goals>
            <configuration>
              <workingDirectory>${root.folder}</workingDirectory>
              <classesDirectory>${output.folder}/lucene-substring-${plugin.name}.jar</classesDirectory>
              <classpathDependencyExcludes>dev.substring:*</classpathDependencyExcludes>
              <redirectTestOutputToFile>true</redirectTestOutputToFile>
              <argLine>-Xmx2g -Djava.security.egd=file:/dev/./urandom -Dtests.codec=default -Dtests.locale=en</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
