package dev.greenroom.server.internal.jdbc;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlSecretsTest {

    /** Each parameter is shown (o), secret (S) or of an unknown column (u). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SELECT password_hash FROM account WHERE email = lower(?)                                     | o
            SELECT 1 FROM account WHERE email = ? AND password = crypt(?, salt) OR id = ?                | oSo
            update account set name=?,api_token=?,city=? where id=?                                      | oSoo
            INSERT INTO account (name, email, "passwordHash") VALUES (?, coalesce(?, ?), ?), (?, '?', ?) | oooSoS
            INSERT INTO account (secret, name) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET name = ?   | Soo
            INSERT INTO account (name, secret) SELECT ?, ? WHERE NOT EXISTS (SELECT 1)                   | oS
            INSERT INTO account (name, secret) SELECT * FROM unnest(?, ?)                                | uu
            INSERT INTO account VALUES (?, ?)                                                            | uu
            CALL set_password(?, ?)                                                                      | SS
            SELECT * FROM session WHERE token IN (?, ?) AND tags ?? 'a' /* ? */ AND owner = ?            | SSo
            """)
    void findsTheParametersOfSecretColumns(String sql, String expected) {
        SqlSecrets secrets = SqlSecrets.in(sql);

        assertThat(IntStream.rangeClosed(1, expected.length())
                        .mapToObj(place -> secrets.isSecret(place) ? "S" : secrets.isUnnamed(place) ? "u" : "o")
                        .collect(joining()))
                .isEqualTo(expected);
    }

    @Test
    void findsLiteralsToo() {
        assertThat(SqlSecrets.in("UPDATE account SET name = 'Ann', password = 'open sesame' WHERE city = 'Leeds'")
                        .literals())
                .containsExactly("open sesame");
    }
}
