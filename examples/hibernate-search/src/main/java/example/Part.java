package example;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import org.hibernate.search.engine.backend.types.Projectable;
import org.hibernate.search.mapper.pojo.mapping.definition.annotation.FullTextField;
import org.hibernate.search.mapper.pojo.mapping.definition.annotation.Indexed;

/** A spare part, whose name can be searched by its words and by any substring. */
@Entity
@Indexed
public class Part {
  @Id @GeneratedValue Long id;

  /** Being projectable makes Lucene store the text, which a substring search reads. */
  @FullTextField(projectable = Projectable.YES)
  String name;

  /** For Hibernate. */
  protected Part() {}

  Part(String name) {
    this.name = name;
  }
}
