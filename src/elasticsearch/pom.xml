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
  <description>The lucene-substring plugin for Elasticsearch</description>

  <properties>
    <variant>elasticsearch8</variant>
    <host.lucene>9</host.lucene>
    <output.folder>${root.folder}/target/${variant}</output.folder>
    <output.files>*.zip</output.files>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.elasticsearch</groupId>
      <artifactId>elasticsearch</artifactId>
      <version>${elasticsearch.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-plugin${lucene.suffix}</artifactId>
      <version>${project.version}</version>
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
      <id>elasticsearch9</id>
      <properties>
        <variant>elasticsearch9</variant>
        <host.lucene>10</host.lucene>
      </properties>
      <build>
        <plugins>
          <!-- One class differs between minor versions. The newest folder serves all later ones too. -->
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>build-helper-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>minor-version</id>
                <phase>initialize</phase>
                <goals><goal>regex-property</goal></goals>
                <configuration>
                  <name>minor.version</name>
                  <value>${elasticsearch.version} or else 9.5</value>
                  <regex>^(9\.4)\..*|.* or else (.*)</regex>
                  <replacement>$1$2</replacement>
                </configuration>
              </execution>
              <execution>
                <id>minor-sources</id>
                <goals><goal>add-source</goal></goals>
                <configuration><sources><source>src/main/elasticsearch${minor.version}</source></sources></configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
