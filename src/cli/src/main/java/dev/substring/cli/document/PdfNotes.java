package dev.substring.cli.document;

import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;

/**
 * The text typed onto a page: form field values, text boxes and comments. It is read from the
 * page's raw dictionary, because PDFBox's form model lacks the fields that the form fails to list,
 * and its page model loses all annotations if one is bad.
 */
final class PdfNotes {
  /** The flags of an annotation that is hidden, or is only printed. */
  private static final int UNSEEN = 1 << 1 | 1 << 5;

  private static final int PASSWORD = 1 << 13;

  /** Bounds the walk up a field's parents, which may form a cycle. */
  private static final int MAX_PARENTS = 100;

  private PdfNotes() {}

  static List<String> of(PDPage page) {
    List<String> notes = new ArrayList<>();
    for (COSBase each : items(page.getCOSObject().getCOSArray(COSName.ANNOTS))) {
      if (each instanceof COSDictionary note && (note.getInt(COSName.F, 0) & UNSEEN) == 0) {
        switch (note.getNameAsString(COSName.SUBTYPE, "")) {
          case "Widget" -> notes.addAll(values(note));
          // The text of a link describes it, and a pop-up repeats that of its comment.
          case "Link", "Popup" -> {}
          default -> notes.add(text(note.getDictionaryObject(COSName.CONTENTS)));
        }
      }
    }
    return notes.stream().flatMap(String::lines).filter(line -> !line.isBlank()).toList();
  }

  private static List<String> values(COSDictionary field) {
    if (COSName.BTN.equals(inherited(field, COSName.FT))
        || (inherited(field, COSName.FF) instanceof COSNumber flags
            && (flags.intValue() & PASSWORD) != 0)) {
      return List.of();
    }
    List<String> values = new ArrayList<>();
    items(inherited(field, COSName.V)).forEach(value -> values.add(text(value)));
    // A choice field stores a key, but displays that key's label.
    for (COSBase option : items(inherited(field, COSName.OPT))) {
      if (option instanceof COSArray pair && pair.size() == 2) {
        int chosen = values.indexOf(text(pair.getObject(0)));
        if (chosen >= 0) {
          values.set(chosen, text(pair.getObject(1)));
        }
      }
    }
    return values;
  }

  private static @Nullable COSBase inherited(COSDictionary field, COSName key) {
    COSDictionary holder = field;
    for (int i = 0; i < MAX_PARENTS && holder != null && !holder.containsKey(key); i++) {
      holder = holder.getCOSDictionary(COSName.PARENT);
    }
    return holder == null ? null : holder.getDictionaryObject(key);
  }

  /** An array's items. A single value counts as an array of one. */
  private static List<COSBase> items(@Nullable COSBase some) {
    List<COSBase> items = new ArrayList<>();
    if (some instanceof COSArray array) {
      for (int i = 0; i < array.size(); i++) {
        items.add(array.getObject(i));
      }
    } else if (some != null) {
      items.add(some);
    }
    return items;
  }

  private static String text(@Nullable COSBase value) {
    return value instanceof COSString string
        ? string.getString()
        : value instanceof COSStream stream ? stream.toTextString() : "";
  }
}
