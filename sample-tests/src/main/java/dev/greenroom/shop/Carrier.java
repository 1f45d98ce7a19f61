package dev.greenroom.shop;

interface Carrier {

    int daysTo(String country);
}
