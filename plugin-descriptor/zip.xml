<?xml version="1.0" encoding="UTF-8"?>
<!-- The layout of a plugin's zip. The host brings Lucene, so all its jars are this project's. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${root.folder}/plugin-descriptor/${variant}.properties</source>
      <destName>plugin-descriptor.properties</destName>
      <filtered>true</filtered>
      <fileMode>0644</fileMode>
    </file>
    <file><source>${root.folder}/LICENSE</source><fileMode>0644</fileMode></file>
    <file><source>${root.folder}/NOTICE</source><fileMode>0644</fileMode></file>
    <file>
      <source>${root.folder}/licenses/Unicode-3.0.txt</source>
      <outputDirectory>licenses</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <includes><include>dev.substring:*</include></includes>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</assembly>
