package models.shipping;

import lombok.Getter;
import lombok.Setter;

@Getter
@Setter
abstract class Owned {
    private String owner;
}
