package org.harvestatlas.atlas.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.harvestatlas.system.Hdfs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HdfsIT extends FolderContract {
  private static Hdfs hdfs;

  @BeforeAll
  static void start(@TempDir Path disks) throws IOException {
    hdfs = new Hdfs(disks);
  }

  @AfterAll
  static void stop() {
    hdfs.close();
  }

  @Override
  Folder newFolder() {
    return Folder.at(hdfs.uri(UUID.randomUUID() + "/an atlas"), new Configuration());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunFinishesWheneverItsTwinOvertakesIt(boolean gainingATable) throws IOException {
    var parent = new org.apache.hadoop.fs.Path(hdfs.uri(UUID.randomUUID().toString()));
    Configuration client = new Configuration();
    // A client otherwise waits 400 ms to close most files, and this test writes hundreds.
    client.setInt("dfs.client.block.write.locateFollowingBlock.initial.delay.ms", 5);
    client.setInt("dfs.client.block.write.locateFollowingBlock.retries", 14);
    try (FileSystem files = FileSystem.newInstance(parent.toUri(), client)) {
      TwinRun.overtakeAtEveryRequest(files, parent, gainingATable);
    }
  }
}
