package org.ghostgrid.core.checkpoint;

import com.esotericsoftware.kryo.io.Input;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskCodec;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.GivenLinks;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.PeerShare;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.transport.RunFailure;

/** Gives one peer its share of a checkpoint, whatever the peers were that saved it. */
public final class StateRestorer {
  private final SavedState saved;
  private final AgentExecutor executor;
  private final Plan plan;
  private final PeerShare share;
  private final int self;
  private final List<SavedState.Part> parts;

  public StateRestorer(SavedState saved, AgentExecutor executor, PeerShare share, int self) {
    this.saved = saved;
    this.executor = executor;
    this.share = share;
    this.self = self;
    plan = executor.plan();
    parts = saved.keepsOwners() ? List.of(saved.parts().get(self)) : saved.parts();
  }

  /**
   * Fills the stores.
   *
   * @param keepsLeads whether agents keep their own step counts, as only a loose clock lets them
   */
  public void restoreAgents(boolean keepsLeads) {
    List<Rect> areas = plan.stored().stream().map(this::areaOf).toList();
    for (SavedState.Part part : parts) {
      PartReader.forEachEntry(
          part,
          block ->
              block.kind() == BlockHeader.AGENTS
                  && block.index() >= 0
                  && block.index() < areas.size()
                  && block.touches(areas.get(block.index())),
          (block, in) ->
              readAgent(
                  executor.stores().get(block.index()), areas.get(block.index()), in, keepsLeads));
    }
  }

  /** Any peer may send a message, so each part's go out from one. */
  public void restoreMessages(int peers) {

    for (int part = self; part < saved.parts().size(); part += peers) {
      PartReader.forEachEntry(
          saved.parts().get(part),
          block -> block.kind() == BlockHeader.MESSAGES,
          (block, in) -> {
            Ask message = AskCodec.read(in, plan);
            check(
                message.kind.stage().deliversMessages() && message.answer == null,
                "a message of no known kind");
            executor
                .outputs()
                .get(0)
                .asks(message.kind.stage())
                .add(message, AskTable.ELSEWHERE, AskTable.ELSEWHERE);
          });
    }
  }

  /** Every part has them all. */
  public static List<Record> globals(SavedState saved, Plan plan) {
    List<Record> globals = new ArrayList<>();
    if (!plan.globals().isEmpty()) {
      PartReader.forEachEntry(
          saved.parts().get(0),
          block -> block.kind() == BlockHeader.GLOBALS,
          (block, in) -> globals.add(plan.globals().get(globals.size()).codec().read(in)));
    }
    if (globals.size() < plan.globals().size()) {
      throw RunFailure.input("the checkpoint lacks some of the model's globals");
    }
    return globals;
  }

  /** The saved links as the initial ones of every network, so that none is wired again. */
  public InitialState links() {
    Map<String, GivenLinks> links = new HashMap<>();
    plan.networks().forEach(network -> links.put(network.name(), sink -> readLinks(network, sink)));
    return new InitialState(GivenAgents.NONE, List.of(), Map.of(), links);
  }

  private Rect areaOf(SpeciesPlan<?> species) {
    return share.area(species instanceof LayerPlan ? PeerShare.LAYERS : PeerShare.GIVEN);
  }

  private void readAgent(SpeciesStore store, Rect area, Input in, boolean keepsLeads) {
    Columns live = store.live();
    long id = in.readLong();
    double x = in.readDouble();
    double y = in.readDouble();
    double z = live.deep ? in.readDouble() : 0;
    int lead = in.readVarInt(false);
    Record state = store.species().codec().read(in);
    check(
        plan.space().bounds().contains(x, y)
            && (!live.deep || (z >= 0 && z < plan.space().depth())),
        "an agent outside the world");
    boolean own = area.contains(x, y);
    if (store.species() instanceof LayerPlan<?> layer) {
      int tile = LayerPlan.tileWithId(id);
      check(tile >= 0 && tile < layer.tiles() && id == layer.tileId(tile), "an unknown tile");

    } else if (own) {
      own = share.claims(PeerShare.GIVEN, store.species().index(), id);
    }
    if (own) {
      live.add(id, x, y, z, state, Tags.withLead(keepsLeads ? lead : 0));
    }
  }

  private void readLinks(NetworkPlan<?, ?> network, GivenLinks.Sink sink) {
    Rect area = areaOf(network.from());
    for (SavedState.Part part : parts) {
      PartReader.forEachEntry(
          part,
          block ->
              block.kind() == BlockHeader.LINKS
                  && block.index() == network.index()
                  && block.touches(area),
          (block, in) -> {
            long source = in.readLong();
            for (int left = in.readVarInt(true); left > 0; left--) {
              sink.accept(source, in.readLong(), Adjacency.checked(in.readDouble()));
            }
          });
    }
  }

  private static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
