package models.shipping;

/** Its getter is declared in a class that other packages cannot name. */
public class Crate extends Owned {}
