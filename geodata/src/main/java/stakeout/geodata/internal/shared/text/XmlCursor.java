package stakeout.geodata.internal.shared.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import stakeout.core.InputException;

/** Walks through XML, element by element. It follows no DTD and expands no entity. */
public final class XmlCursor {
  /** Reads a whole document, from its root element. */
  public interface DocumentReader<T> {
    T read(XmlCursor xml) throws XMLStreamException;
  }

  private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"']([\\w-]+)");

  private final DataFile file;
  private final XMLStreamReader xml;
  private final StringBuilder text = new StringBuilder();
  private int depth;

  private XmlCursor(DataFile file, XMLStreamReader xml) {
    this.file = file;
    this.xml = xml;
  }

  public static <T> T read(DataFile file, DocumentReader<T> reader) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Many writers use a prefix, such as gx, that they never declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    String head = file.withinLimit().head();
    if (head.contains("<!DOCTYPE")) {
      throw declaresEntities(file);
    }
    Matcher declared = ENCODING.matcher(head);
    Charset charset =
        head.startsWith("ÿþ") || head.startsWith("þÿ")
            ? StandardCharsets.UTF_16
            : declared.find()
                    && declared.group(1).matches("(?i)(iso|windows|shift|euc|gb).*")
                    && Charset.isSupported(declared.group(1))
                ? Charset.forName(declared.group(1))
                : StandardCharsets.UTF_8;
    try (BufferedReader in = new BufferedReader(new InputStreamReader(file.open(), charset))) {
      int first;
      do {
        in.mark(1);
        first = in.read();
      } while (first >= 0 && first != '<');
      in.reset();
      XmlCursor cursor = new XmlCursor(file, factory.createXMLStreamReader(in));
      cursor.nextBelow(0);
      return reader.read(cursor);
    } catch (XMLStreamException e) {
      throw file.damaged(
          "its XML is not valid"
              + (e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber()));
    }
  }

  private static InputException declaresEntities(DataFile file) {
    return new InputException(
        file
            + " has a DOCTYPE, which may declare entities and is not read; remove it, or export the"
            + " file again");
  }

  /** How many elements are open; 1 at the root. */
  public int depth() {
    return depth;
  }

  /** Moves to the next element at any depth inside the one at a depth; false at that one's end. */
  public boolean nextBelow(int parent) throws XMLStreamException {
    while (depth >= parent && xml.hasNext()) {
      if (step() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /** The element's name, without its prefix. */
  public String name() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  public String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** Reads to the element's end, and returns all the text in it. */
  public String text() throws XMLStreamException {
    text.setLength(0);
    for (int own = depth; depth >= own; ) {
      step();
      if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return text.toString().strip();
  }

  public int line() {
    return xml.getLocation().getLineNumber();
  }

  /** An error at the current line. */
  public InputException error(String message) {
    return new InputException(file + ", line " + line() + ": " + message);
  }

  private int step() throws XMLStreamException {
    int event = xml.next();
    if (event == XMLStreamConstants.DTD || event == XMLStreamConstants.ENTITY_REFERENCE) {
      throw declaresEntities(file);
    }
    depth +=
        event == XMLStreamConstants.START_ELEMENT
            ? 1
            : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
    Limits.check(file, depth, Limits.NESTING, "levels of nesting");
    return event;
  }
}
