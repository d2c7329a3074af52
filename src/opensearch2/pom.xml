<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.substring</groupId>
    <artifactId>lucene-substring-host-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../parent/host.xml</relativePath>
  </parent>

  <artifactId>lucene-substring-opensearch2</artifactId>
  <name>lucene-substring-opensearch2</name>
  <description>The lucene-substring plugin for OpenSearch 2</description>

  <properties>
    <plugin.name>opensearch2</plugin.name>
    <host>opensearch</host>
    <host.version>2.19.7</host.version>
    <node.version>2.19.6</node.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.substring</groupId>
      <artifactId>lucene-substring-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>${host.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The adapter that all versions of this host share. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>more-sources</id>
            <goals><goal>add-source</goal></goals>
            <configuration>
              <sources>
                <source>../opensearch/src/main/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>host-distribution</id>
            <configuration>
              <artifactItems combine.children="append">
                <!-- Modules that this host's test distribution lacks. -->
                <artifactItem>
                  <groupId>org.opensearch.plugin</groupId>
                  <artifactId>parent-join-client</artifactId>
                  <version>${node.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.opensearch.plugin</groupId>
                  <artifactId>percolator-client</artifactId>
                  <version>${node.version}</version>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Nodes with the security and k-NN plugins, which Maven has for few releases. -->
    <profile>
      <id>secured</id>
      <activation><property><name>secured</name></property></activation>
      <properties>
        <node.version>2.19.1</node.version>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>host-distribution</id>
                <configuration>
                  <artifactItems combine.children="append">
                    <artifactItem>
                      <groupId>org.opensearch.plugin</groupId>
                      <artifactId>opensearch-security</artifactId>
                      <version>${node.version}.0</version>
                      <type>zip</type>
                    </artifactItem>
                    <artifactItem>
                      <groupId>org.opensearch.plugin</groupId>
                      <artifactId>opensearch-knn</artifactId>
                      <version>${node.version}.0</version>
                      <type>zip</type>
                    </artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
