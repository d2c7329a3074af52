<!-- The runnable jar: the command line, the library, and all that they need. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>cli-jar</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <containerDescriptorHandlers>
    <containerDescriptorHandler><handlerName>metaInf-services</handlerName></containerDescriptorHandler>
  </containerDescriptorHandlers>
  <files>
    <file><source>LICENSE</source><outputDirectory>META-INF</outputDirectory></file>
    <file><source>NOTICE</source><outputDirectory>META-INF</outputDirectory></file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory>/</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <!-- No index is older than Lucene 9.12, so only a later Lucene needs these, and loads them at every start. -->
      <excludes><exclude>org.apache.lucene:lucene-backward-codecs:jar:9.*</exclude></excludes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes><exclude>**/module-info.class</exclude></excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
