/** The parts that a Solr configuration names. docs/solr.md describes them; they are no Java API. */
@NullMarked
package dev.substring.solr;

import org.jspecify.annotations.NullMarked;
