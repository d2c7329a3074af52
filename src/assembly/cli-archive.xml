<!-- The command line as a folder that runs wherever it is unpacked. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>cli-archive</id>
  <formats><format>tar.gz</format></formats>
  <baseDirectory>lucene-substring</baseDirectory>
  <files>
    <file>
      <source>bin/substring</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/lucene-substring-cli.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
    <file><source>LICENSE</source></file>
    <file><source>NOTICE</source></file>
    <file><source>docs/cli.md</source><outputDirectory>docs</outputDirectory></file>
    <file><source>docs/files.md</source><outputDirectory>docs</outputDirectory></file>
  </files>
</assembly>
