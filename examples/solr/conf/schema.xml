<?xml version="1.0" encoding="UTF-8"?>
<schema name="substring" version="1.7">
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="long" class="solr.LongPointField"/>

  <!-- The analyzer is for words. Substring searches see the text as it was given, and ignore case because it does. -->
  <fieldType name="substring" class="dev.substring.solr.SubstringTextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false" docValues="true"/>
  <field name="body" type="substring" multiValued="true"/>

  <uniqueKey>id</uniqueKey>
</schema>
