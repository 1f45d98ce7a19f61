package depot;

import dev.greenroom.GreenroomTest;

@GreenroomTest(properties = {"greenroom.database.embedded=true", "spring.datasource.url="})
abstract class EmbeddedTest {}
