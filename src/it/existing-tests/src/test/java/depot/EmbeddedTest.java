package depot;

import dev.greenroom.GreenroomTest;

@GreenroomTest(
        properties = {
            "greenroom.database.embedded=true",
            "spring.datasource.url=",
            "greenroom.cleanup.application-writes=undo"
        })
abstract class EmbeddedTest {}
