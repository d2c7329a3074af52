<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../parent/pom.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-${variant}</artifactId>
  <description>The lucene-substring plugin for OpenSearch</description>

  <properties>
    <variant>opensearch2</variant>
    <host.version>2.19.7</host.version>
    <host.lucene>9</host.lucene>
    <output.folder>${root.folder}/target/${variant}</output.folder>
    <output.files>*.zip</output.files>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>${host.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-plugin${lucene.suffix}</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
          </execution>
        </executions>
        <configuration>
          <descriptors><descriptor>../../plugin-descriptor/zip.xml</descriptor></descriptors>
        </configuration>
      </plugin>
      <plugin><artifactId>maven-enforcer-plugin</artifactId></plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>opensearch3</id>
      <properties>
        <variant>opensearch3</variant>
        <host.version>3.9.0</host.version>
        <host.lucene>10</host.lucene>
      </properties>
    </profile>
  </profiles>
</project>
