package dev.greenroom.shop;

interface Warehouse {

    void pack(long order);
}
