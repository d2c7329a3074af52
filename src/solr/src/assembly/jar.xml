<!-- One jar for Solr's lib folder: this module and the library. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>solr-jar</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <includes><include>dev.substring:*</include></includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>**/module-info.class</exclude>
          <exclude>META-INF/maven/**</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
