package depot;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class DepotApplication {}
