<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <!-- These two are what a configuration of your own needs. -->
  <codecFactory class="dev.substring.solr.SubstringCodecFactory"/>
  <queryParser name="substring" class="dev.substring.solr.SubstringQParserPlugin"/>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <autoCommit>
      <maxTime>15000</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">body</str>
      <str name="hl.encoder">html</str>
    </lst>
  </requestHandler>
</config>
