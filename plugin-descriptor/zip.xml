<?xml version="1.0" encoding="UTF-8"?>
<!-- The layout of a plugin's zip. The host brings Lucene, so the library's jar is the only one. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>plugin-descriptor/${plugin.name}.properties</source>
      <destName>plugin-descriptor.properties</destName>
      <filtered>true</filtered>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>LICENSE</source>
      <fileMode>0644</fileMode>
    </file>
  </files>
</assembly>
