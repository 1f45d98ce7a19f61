package dev.greenroom.file;

import org.springframework.core.io.Resource;

/**
 * A CSV, TSV, JSON, YAML or Excel (xlsx) file, together with the options for reading it. Use it to choose a sheet, or
 * to say how to read ambiguous dates and numbers.
 *
 * <pre>{@code
 * DataFile lamps = DataFile.of(new ClassPathResource("products.xlsx"))
 *         .sheet("Lamps")
 *         .decimalMark(DecimalMark.COMMA);
 * database.load("product", lamps);
 * }</pre>
 *
 * <p>It is immutable, and each option returns a copy.
 */
public final class DataFile {

    private final Resource resource;
    private final String sheet;
    private final DateOrder dateOrder;
    private final DecimalMark decimalMark;

    private DataFile(Resource resource, String sheet, DateOrder dateOrder, DecimalMark decimalMark) {
        this.resource = resource;
        this.sheet = sheet;
        this.dateOrder = dateOrder;
        this.decimalMark = decimalMark;
    }

    /** Returns a data file with the default options, which detect the date order and the decimal mark. */
    public static DataFile of(Resource resource) {
        return new DataFile(resource, "", DateOrder.DETECT, DecimalMark.DETECT);
    }

    /** Selects the sheet to read from a workbook that has several. */
    public DataFile sheet(String name) {
        return new DataFile(resource, name, dateOrder, decimalMark);
    }

    /** Sets how to read an ambiguous date, such as {@code 03/04/2026}. */
    public DataFile dateOrder(DateOrder order) {
        return new DataFile(resource, sheet, order, decimalMark);
    }

    /** Sets how to read an ambiguous number, such as {@code 1,234}. */
    public DataFile decimalMark(DecimalMark mark) {
        return new DataFile(resource, sheet, dateOrder, mark);
    }

    /** Returns the file to read. */
    public Resource resource() {
        return resource;
    }

    /** Returns the name of the selected sheet, or an empty string if none is selected. */
    public String sheet() {
        return sheet;
    }

    /** Returns the date order, which defaults to {@link DateOrder#DETECT}. */
    public DateOrder dateOrder() {
        return dateOrder;
    }

    /** Returns the decimal mark, which defaults to {@link DecimalMark#DETECT}. */
    public DecimalMark decimalMark() {
        return decimalMark;
    }
}
