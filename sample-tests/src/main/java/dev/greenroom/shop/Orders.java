package dev.greenroom.shop;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

@Service
class Orders {

    public record Order(long id, String address, String postcode, int percentOff, BigDecimal total) {}

    record Placed(long id) {}

    /** Its message is for the customer. */
    static final class Refused extends RuntimeException {
        Refused(String reason) {
            super(reason);
        }
    }

    private final JdbcClient sql;
    private final Carts carts;
    private final Products products;
    private final PaymentGateway payments;
    private final ApplicationEventPublisher events;

    Orders(JdbcClient sql, Carts carts, Products products, PaymentGateway payments, ApplicationEventPublisher events) {
        this.sql = sql;
        this.carts = carts;
        this.products = products;
        this.payments = payments;
        this.events = events;
    }

    Optional<Integer> percentOff(String code) {
        return code.isBlank()
                ? Optional.of(0)
                : sql.sql("SELECT percent FROM discount WHERE code = ? AND valid_until >= current_date")
                        .param(code.strip())
                        .query(Integer.class)
                        .optional();
    }

    @Transactional
    long place(long account, List<Line> lines, String address, String postcode, int percentOff) {
        BigDecimal total = Line.total(lines).multiply(BigDecimal.valueOf(100L - percentOff, 2));
        long id = sql.sql(
                        "INSERT INTO purchase (account_id, address, postcode, percent_off, total) VALUES (?, ?, ?, ?, ?) RETURNING id")
                .params(account, address, postcode, percentOff, total)
                .query(Long.class)
                .single();
        for (Line line : lines) {
            if (!products.take(line.productId(), line.quantity())) {
                throw new Refused("There are not enough of " + line.name() + " left");
            }
            sql.sql("INSERT INTO purchase_line (purchase_id, product_id, name, price, quantity) VALUES (?, ?, ?, ?, ?)")
                    .params(id, line.productId(), line.name(), line.price(), line.quantity())
                    .update();
            carts.remove(account, line.productId());
        }
        if (payments.charge(total) == PaymentGateway.Answer.DECLINED) {
            throw new Refused("Your card was declined");
        }
        events.publishEvent(new Placed(id));
        return id;
    }

    Order get(long account, long id) {
        return sql.sql("SELECT * FROM purchase WHERE id = ? AND account_id = ?")
                .params(id, account)
                .query(Order.class)
                .optional()
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }

    List<Line> lines(Order order) {
        return sql.sql("SELECT * FROM purchase_line WHERE purchase_id = ? ORDER BY id")
                .param(order.id())
                .query(Line.class)
                .list();
    }
}
