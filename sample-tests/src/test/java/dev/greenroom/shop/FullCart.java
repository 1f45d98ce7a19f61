package dev.greenroom.shop;

/** The customer's cart, holding the whole stock of one product. */
record FullCart(Product product) {}
