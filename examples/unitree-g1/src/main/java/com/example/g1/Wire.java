package com.example.g1;

import com.eprosima.xmlschemas.fastrtps_profiles.BuiltinAttributesType;
import com.eprosima.xmlschemas.fastrtps_profiles.LocatorListType;
import com.eprosima.xmlschemas.fastrtps_profiles.PublishModeQosKindPolicyType;
import com.eprosima.xmlschemas.fastrtps_profiles.ReliabilityQosKindPolicyType;
import com.eprosima.xmlschemas.fastrtps_profiles.Udpv4LocatorType;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import us.ihmc.pubsub.Domain;
import us.ihmc.pubsub.DomainFactory;
import us.ihmc.pubsub.attributes.ParticipantProfile;
import us.ihmc.pubsub.attributes.PublisherAttributes;
import us.ihmc.pubsub.attributes.SubscriberAttributes;
import us.ihmc.pubsub.common.MatchingInfo;
import us.ihmc.pubsub.common.Time;
import us.ihmc.pubsub.participant.Participant;
import us.ihmc.pubsub.publisher.Publisher;
import us.ihmc.pubsub.subscriber.Subscriber;
import us.ihmc.pubsub.subscriber.SubscriberListener;

/** The robot's two topics, in DDS domain 0. Use it from the thread that made it. */
final class Wire implements AutoCloseable {
  private static final Time LEASE = new Time(10, 0);

  private final Domain domain = DomainFactory.getDefaultDomain();
  private final Participant participant;
  private final Inbox inbox = new Inbox();
  private final Publisher commands;

  /**
   * Sends from one address of this computer alone.
   *
   * @param robot where to look for it; without that it is found by multicast
   */
  Wire(InetAddress own, Optional<InetAddress> robot) throws IOException {
    ParticipantProfile attributes =
        ParticipantProfile.create()
            .domainId(0)
            .name("gaitsmith")
            .discoveryLeaseDuration(LEASE)
            .bindToAddressRestrictions(false, List.of(own));
    if (robot.isPresent()) {
      // With both lists given, it neither sends to a multicast group nor joins one.
      BuiltinAttributesType discovery = attributes.getProfile().getRtps().getBuiltin();
      discovery.setMetatrafficUnicastLocatorList(locators(own));
      discovery.setInitialPeersList(locators(robot.get()));
    }
    participant = domain.createParticipant(attributes);
    domain.createSubscriber(
        participant,
        SubscriberAttributes.create()
            .topicDataType(new MessageType<>(LowState::new))
            .topicName("rt/lowstate")
            .reliabilityKind(ReliabilityQosKindPolicyType.BEST_EFFORT)
            .historyDepth(1),
        inbox);
    // A reliable writer suits either kind of reader. It keeps only the newest command.
    commands =
        domain.createPublisher(
            participant,
            PublisherAttributes.create()
                .topicDataType(new MessageType<>(LowCommand::new))
                .topicName("rt/lowcmd")
                .publishModeKind(PublishModeQosKindPolicyType.SYNCHRONOUS)
                .historyDepth(1));
  }

  private static LocatorListType locators(InetAddress address) {
    Udpv4LocatorType udp = new Udpv4LocatorType();
    udp.setAddress(address.getHostAddress());
    LocatorListType.Locator locator = new LocatorListType.Locator();
    locator.getUdpv4().add(udp);
    LocatorListType list = new LocatorListType();
    list.getLocator().add(locator);
    return list;
  }

  /** Waits up to so long for the newest state, and returns whether one came. */
  boolean receive(LowState state, long nanoseconds) {
    long deadline = System.nanoTime() + nanoseconds;
    while (!inbox.take(state)) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return false;
      }
      LockSupport.parkNanos(left);
    }
    return true;
  }

  void send(LowCommand command) throws IOException {
    commands.write(command);
  }

  @Override
  public void close() {
    domain.removeParticipant(participant);
  }

  /** Passes states from the library's thread to the reader's. */
  private static final class Inbox implements SubscriberListener<LowState> {
    private final Thread reader = Thread.currentThread();
    private final LowState newest = new LowState();
    private boolean unread;

    @Override
    public void onNewDataMessage(Subscriber<LowState> subscriber) {
      synchronized (this) {
        unread |= subscriber.takeNextData(newest, null);
      }
      LockSupport.unpark(reader);
    }

    @Override
    public void onSubscriptionMatched(Subscriber<LowState> subscriber, MatchingInfo info) {}

    synchronized boolean take(LowState state) {
      boolean had = unread;
      if (had) {
        state.set(newest);
      }
      unread = false;
      return had;
    }
  }
}
