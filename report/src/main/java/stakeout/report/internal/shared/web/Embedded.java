package stakeout.report.internal.shared.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** JSON that stands in a page for its script to read. */
@FunctionalInterface
interface Embedded {
  void writeTo(JsonGenerator json) throws IOException;

  static String element(String id, Embedded data) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      data.writeTo(json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    // With no angle bracket, no user's text can end the element.
    return "<script type=\"application/json\" id=\""
        + id
        + "\">"
        + text.toString().replace("<", "\\u003c")
        + "</script>";
  }
}
