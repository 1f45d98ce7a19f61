package dev.greenroom.shop;

import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/** Hands each order to the warehouse, without keeping the customer waiting. */
@Component
class Dispatch {

    private final Warehouse warehouse;

    Dispatch(Warehouse warehouse) {
        this.warehouse = warehouse;
    }

    @Async
    @TransactionalEventListener
    void orderPlaced(Orders.Placed order) {
        warehouse.pack(order.id());
    }
}
