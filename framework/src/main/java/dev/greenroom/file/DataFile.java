package dev.greenroom.file;

import org.springframework.core.io.Resource;

/** A CSV, TSV, JSON, YAML or xlsx file, and how to read what it leaves open. It is immutable. */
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

    /** The file, with nothing settled. */
    public static DataFile of(Resource resource) {
        return new DataFile(resource, "", DateOrder.DETECT, DecimalMark.DETECT);
    }

    /** Names the sheet of a workbook that has several. */
    public DataFile sheet(String name) {
        return new DataFile(resource, name, dateOrder, decimalMark);
    }

    /** Settles dates such as {@code 03/04/2026}. */
    public DataFile dateOrder(DateOrder order) {
        return new DataFile(resource, sheet, order, decimalMark);
    }

    /** Settles numbers such as {@code 1,234}. */
    public DataFile decimalMark(DecimalMark mark) {
        return new DataFile(resource, sheet, dateOrder, mark);
    }

    /** The file itself. */
    public Resource resource() {
        return resource;
    }

    /** Empty if none is named. */
    public String sheet() {
        return sheet;
    }

    /** As it was set. */
    public DateOrder dateOrder() {
        return dateOrder;
    }

    /** As it was set. */
    public DecimalMark decimalMark() {
        return decimalMark;
    }
}
