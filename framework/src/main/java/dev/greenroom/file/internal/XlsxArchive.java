package dev.greenroom.file.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.springframework.util.StreamUtils;

/**
 * The zip file of a workbook, for what fastexcel-reader does not do. It does not limit the unpacked size or report
 * merged cells, it takes a formula that was never computed for an empty cell, and it fails on ISO date cells and on Excel's "strict" format.
 */
final class XlsxArchive implements Closeable {

    /** Sheets are streamed, but the other parts are held whole. */
    private static final long EXPANDED = 128L << 20;

    private static final long EXPANDED_AND_HELD = 24L << 20;

    private static final String STRICT_LINKS = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String USUAL_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final QName CELL_TYPE = new QName("t");

    private final byte[] bytes;
    private final ZipFile zip;
    private final XMLInputFactory xml = XMLInputFactory.newFactory();

    /** By the name of the sheet's part. */
    private final Map<String, List<CellRangeAddress>> merged = new HashMap<>();

    /** The addresses of cells, by the name of the sheet's part. */
    private final Map<String, Set<String>> uncomputed = new HashMap<>();

    /** By the id with which the workbook refers to them. */
    private final Map<String, String> parts = new HashMap<>();

    private final Set<String> toRewrite = new HashSet<>();
    private int noted;
    private boolean hasStyles;

    private XlsxArchive(byte[] bytes, ZipFile zip) {
        this.bytes = bytes;
        this.zip = zip;
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    static XlsxArchive open(byte[] bytes) throws IOException, XMLStreamException {
        // Not setByteArray, whose signature names a class of Commons IO. The build relocates those in this jar, but not
        // in Compress.
        XlsxArchive archive = new XlsxArchive(
                bytes,
                ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                        .get());
        archive.checkExpansion();
        for (ZipArchiveEntry entry : archive.entries()) {
            if (isSheet(entry)
                    || entry.getName().matches("(?i).*(workbook\\d*\\.xml(\\.rels)?|\\[Content_Types].xml)")) {
                archive.scan(entry);
            }
        }
        return archive;
    }

    boolean hasStyles() {
        return hasStyles;
    }

    /** The ranges of a sheet that span several rows. */
    List<CellRangeAddress> mergedRows(String sheetId) {
        return merged.getOrDefault(parts.get(sheetId), List.of());
    }

    /** The addresses of a sheet's formulas that have no result, as after a script has saved the workbook. */
    Set<String> uncomputed(String sheetId) {
        return uncomputed.getOrDefault(parts.get(sheetId), Set.of());
    }

    /** The workbook in a form that the library reads. */
    InputStream content() throws IOException, XMLStreamException {
        if (toRewrite.isEmpty()) {
            return new ByteArrayInputStream(bytes);
        }
        ByteArrayOutputStream rewritten = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(rewritten)) {
            for (ZipArchiveEntry entry : entries()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream part = zip.getInputStream(entry)) {
                    if (!toRewrite.contains(entry.getName())) {
                        part.transferTo(out);
                    } else if (isSheet(entry)) {
                        copyWithDatesAsText(part, StreamUtils.nonClosing(out));
                    } else {
                        out.write(new String(part.readAllBytes(), UTF_8)
                                .replace(STRICT_LINKS, USUAL_LINKS)
                                .getBytes(UTF_8));
                    }
                }
            }
        }
        return new ByteArrayInputStream(rewritten.toByteArray());
    }

    private List<ZipArchiveEntry> entries() {
        return Collections.list(zip.getEntries());
    }

    private static boolean isSheet(ZipArchiveEntry entry) {
        return entry.getName().matches("(?i).*worksheets/[^/]*\\.xml");
    }

    /** Measures by decompressing, because the sizes that a zip file declares may be false. */
    private void checkExpansion() throws IOException {
        long all = 0;
        long held = 0;
        byte[] buffer = new byte[1 << 16];
        for (ZipArchiveEntry entry : entries()) {
            boolean streamed = isSheet(entry);
            try (InputStream part = zip.getInputStream(entry)) {
                for (int read = part.read(buffer); read > 0; read = part.read(buffer)) {
                    all += read;
                    held += streamed ? 0 : read;
                    FileLimits.check(all, EXPANDED, "bytes when unpacked");
                    FileLimits.check(held, EXPANDED_AND_HELD, "bytes of shared text and styles when unpacked");
                }
            }
        }
    }

    private void scan(ZipArchiveEntry entry) throws IOException, XMLStreamException {
        try (InputStream part = zip.getInputStream(entry)) {
            XMLStreamReader reader = xml.createXMLStreamReader(part);
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamReader.START_ELEMENT) {
                    note(reader, entry.getName());
                }
            }
        }
    }

    private void note(XMLStreamReader element, String part) throws XMLStreamException {
        UnaryOperator<String> attribute = name -> requireNonNullElse(element.getAttributeValue(null, name), "");
        switch (element.getLocalName()) {
            case "Override" -> hasStyles |= attribute.apply("ContentType").endsWith(".styles+xml");
            case "Relationship" -> parts.put(attribute.apply("Id"), fileName(attribute.apply("Target")));
            case "mergeCell" -> {
                CellRangeAddress range = CellRangeAddress.valueOf(attribute.apply("ref"));
                if (range.getLastRow() > range.getFirstRow()) {
                    countNote();
                    merged.computeIfAbsent(fileName(part), any -> new ArrayList<>())
                            .add(range);
                }
            }
            case "c" -> noteCell(element, attribute.apply("r"), attribute.apply("t"), part);
            default -> {
                if (element.getAttributeValue(STRICT_LINKS, "id") != null
                        && element.getLocalName().equals("sheet")) {
                    toRewrite.add(part);
                }
            }
        }
    }

    private void noteCell(XMLStreamReader cell, String address, String type, String part) throws XMLStreamException {
        if (type.equals("d")) {
            toRewrite.add(part);
        }
        boolean hasFormula = false;
        boolean hasResult = type.equals("str") || type.equals("inlineStr");
        while (cell.next() != XMLStreamReader.END_ELEMENT
                || !cell.getLocalName().equals("c")) {
            if (cell.isStartElement()) {
                hasFormula |= cell.getLocalName().equals("f");
                hasResult |= cell.getLocalName().equals("v")
                        && !cell.getElementText().isEmpty();
            }
        }
        if (hasFormula && !hasResult) {
            countNote();
            uncomputed.computeIfAbsent(fileName(part), any -> new HashSet<>()).add(address);
        }
    }

    private void countNote() {
        FileLimits.check(++noted, FileLimits.VALUES, "merged ranges and formulas without a result");
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    }

    /** Gives each ISO date cell the type of a formula's text, for which the library still reports the number format. */
    private void copyWithDatesAsText(InputStream sheet, OutputStream out) throws XMLStreamException {
        XMLEventFactory events = XMLEventFactory.newFactory();
        XMLEventReader reader = xml.createXMLEventReader(sheet);
        XMLEventWriter writer = XMLOutputFactory.newFactory().createXMLEventWriter(out, "UTF-8");
        while (reader.hasNext()) {
            XMLEvent event = reader.nextEvent();
            if (event instanceof StartElement cell
                    && cell.getName().getLocalPart().equals("c")) {
                List<Attribute> attributes = new ArrayList<>();
                cell.getAttributes()
                        .forEachRemaining(each -> attributes.add(
                                each.getName().equals(CELL_TYPE)
                                                && each.getValue().equals("d")
                                        ? events.createAttribute(CELL_TYPE, "str")
                                        : each));
                writer.add(events.createStartElement(cell.getName(), attributes.iterator(), cell.getNamespaces()));
            } else if (!event.isStartDocument()) {
                writer.add(event);
            }
        }
        writer.close();
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
