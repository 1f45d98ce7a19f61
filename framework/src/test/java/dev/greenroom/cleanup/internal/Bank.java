package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.springframework.jdbc.core.JdbcTemplate;

/** Wallets, and transfers that each write two of them, a row of their own and an outbox row. A split transaction shows in the balances. */
final class Bank {

    static final String SCHEMA = """
            CREATE TABLE wallet (id int PRIMARY KEY, balance int);
            CREATE TABLE transfer (id serial PRIMARY KEY, maker text, payer int, payee int, amount int);
            CREATE TABLE outbox (id serial PRIMARY KEY, transfer int REFERENCES transfer, sent boolean DEFAULT false);
            CREATE TABLE receipt (transfer int REFERENCES transfer);
            INSERT INTO wallet SELECT n, 100 FROM generate_series(1, 8) n""";

    /** It marks new outbox rows, adds a receipt for each, and consumes those that it marked earlier. */
    static final String POLL = """
            DELETE FROM outbox WHERE sent;
            WITH marked AS (UPDATE outbox SET sent = true WHERE NOT sent RETURNING transfer) INSERT INTO receipt TABLE marked""";

    private Bank() {}

    /** One transaction, on one line. It locks the lower wallet first. */
    static String transfer(String maker, Random random) {
        int payer = 1 + random.nextInt(7);
        int payee = payer + 1 + random.nextInt(8 - payer);
        int amount = random.nextBoolean() ? 10 : -10;
        return ("UPDATE wallet SET balance = balance - %4$d WHERE id = %2$d; UPDATE wallet SET balance = balance + %4$d WHERE id = %3$d;"
                        + " WITH made AS (INSERT INTO transfer (maker, payer, payee, amount) VALUES ('%1$s', %2$d, %3$d, %4$d) RETURNING id)"
                        + " INSERT INTO outbox (transfer) TABLE made")
                .formatted(maker, payer, payee, amount);
    }

    static void assertNoTransactionIsSplit(JdbcTemplate sql) {
        assertThat(sql.queryForList("""
                        SELECT * FROM wallet w WHERE balance <> 100 + coalesce(
                          (SELECT sum(CASE w.id WHEN payee THEN amount WHEN payer THEN -amount END) FROM transfer), 0)"""))
                .as("the wallets that disagree with the transfers")
                .isEmpty();
        assertThat(sql.queryForList("""
                        SELECT * FROM transfer t WHERE 1 <> (SELECT count(*) FROM receipt WHERE transfer = t.id)
                          + (SELECT count(*) FROM outbox WHERE transfer = t.id AND NOT sent)"""))
                .as("the transfers that would be sent twice, or never")
                .isEmpty();
    }

    static int transfersOf(String maker, JdbcTemplate sql) {
        return sql.queryForObject("SELECT count(*) FROM transfer WHERE maker = ?", Integer.class, maker);
    }
}
