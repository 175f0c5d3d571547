/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.framework.probe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.Hashtable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openhab.binding.nilm.internal.handler.framework.OpenHab;
import org.openhab.core.auth.UserRegistry;
import org.openhab.core.config.core.Configuration;
import org.openhab.core.config.discovery.DiscoveryResult;
import org.openhab.core.config.discovery.inbox.Inbox;
import org.openhab.core.events.Event;
import org.openhab.core.events.EventPublisher;
import org.openhab.core.events.EventSubscriber;
import org.openhab.core.io.console.Console;
import org.openhab.core.io.console.extensions.ConsoleCommandExtension;
import org.openhab.core.items.ItemFactory;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.items.events.ItemEventFactory;
import org.openhab.core.items.events.ItemTimeSeriesUpdatedEvent;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.ThingRegistry;
import org.openhab.core.thing.ThingTypeUID;
import org.openhab.core.thing.ThingUID;
import org.openhab.core.thing.binding.ThingActions;
import org.openhab.core.thing.events.ChannelTriggeredEvent;
import org.openhab.core.thing.i18n.ThingStatusInfoI18nLocalizationService;
import org.openhab.core.thing.link.ItemChannelLink;
import org.openhab.core.thing.link.ItemChannelLinkRegistry;
import org.openhab.core.thing.type.ThingTypeRegistry;
import org.openhab.core.types.State;
import org.openhab.core.types.TimeSeries;
import org.openhab.core.types.TypeParser;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.ConfigurationAdmin;

/** Runs in a bundle of its own, and works the real services of openHAB on behalf of the test. */
public final class Probe implements OpenHab, EventSubscriber {
    private final BundleContext context;
    private final List<Event> events = new CopyOnWriteArrayList<>();

    public Probe(BundleContext context) {
        this.context = context;
        context.registerService(EventSubscriber.class, this, null);
    }

    @Override
    public Set<String> getSubscribedEventTypes() {
        return Set.of(ChannelTriggeredEvent.TYPE, ItemTimeSeriesUpdatedEvent.TYPE);
    }

    @Override
    public void receive(Event event) {
        events.add(event);
    }

    @Override
    public void addThing(String uid, String bridgeUid, Map<String, Object> configuration) {
        ThingTypeUID type = new ThingTypeUID("nilm", uid.split(":")[1]);
        await(type, () -> service(ThingTypeRegistry.class).getThingType(type));
        ThingUID bridge = bridgeUid == null ? null : new ThingUID(bridgeUid);
        things().add(await(
                uid,
                () -> things().createThingOfType(
                                type, new ThingUID(uid), bridge, uid, new Configuration(configuration))));
    }

    @Override
    public void configureThing(String uid, Map<String, Object> configuration) {
        Map<String, Object> complete =
                new TreeMap<>(thing(uid).getConfiguration().getProperties());
        complete.putAll(configuration);
        things().updateConfiguration(new ThingUID(uid), complete);
    }

    @Override
    public void removeThing(String uid) {
        things().forceRemove(new ThingUID(uid));
    }

    @Override
    public String status(String thingUid) {
        return service(ThingStatusInfoI18nLocalizationService.class)
                .getLocalizedThingStatusInfo(thing(thingUid), Locale.ENGLISH)
                .toString();
    }

    @Override
    public Map<String, String> channels(String thingUid) {
        Map<String, String> labels = new TreeMap<>();
        thing(thingUid)
                .getChannels()
                .forEach(channel -> labels.put(channel.getUID().getId(), channel.getLabel()));
        return labels;
    }

    @Override
    public String equipmentTag(String thingUid) {
        try {
            return String.valueOf(
                    Thing.class.getMethod("getSemanticEquipmentTag").invoke(thing(thingUid)));
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    @Override
    public void addItem(String type, String name) {
        service(ItemRegistry.class).add(service(ItemFactory.class).createItem(type, name));
    }

    @Override
    public void link(String item, String channelUid) {
        service(ItemChannelLinkRegistry.class).add(new ItemChannelLink(item, new ChannelUID(channelUid)));
    }

    @Override
    public void update(String item, String state) {
        State parsed =
                TypeParser.parseState(service(ItemRegistry.class).get(item).getAcceptedDataTypes(), state);
        service(EventPublisher.class).post(ItemEventFactory.createStateEvent(item, parsed));
    }

    @Override
    public String state(String item) {
        return service(ItemRegistry.class).get(item).getState().toString();
    }

    @Override
    public List<String> triggers(String channelUid) {
        return events(ChannelTriggeredEvent.class)
                .filter(event -> event.getChannel().getAsString().equals(channelUid))
                .map(ChannelTriggeredEvent::getEvent)
                .toList();
    }

    @Override
    public List<String> revisions(String item) {
        return events(ItemTimeSeriesUpdatedEvent.class)
                .filter(event -> event.getItemName().equals(item))
                .map(ItemTimeSeriesUpdatedEvent::getTimeSeries)
                .filter(series -> series.getPolicy() == TimeSeries.Policy.REPLACE)
                .flatMap(TimeSeries::getStates)
                .map(entry -> entry.state().toString())
                .toList();
    }

    @Override
    public Map<String, String> inbox() {
        return service(Inbox.class).stream()
                .collect(Collectors.toMap(result -> result.getThingUID().getAsString(), DiscoveryResult::getLabel));
    }

    @Override
    public void approve(String thingUid) {
        service(Inbox.class).approve(new ThingUID(thingUid), null, null);
    }

    @Override
    @SuppressWarnings("unchecked")
    public Map<String, Object> action(String thingUid, String name, Object... inputs) {
        ThingActions actions = services(ThingActions.class)
                .filter(one -> one.getThingHandler() == thing(thingUid).getHandler())
                .findFirst()
                .orElseThrow();
        Method method = Stream.of(actions.getClass().getMethods())
                .filter(one -> one.getName().equals(name) && one.getParameterCount() == inputs.length)
                .findFirst()
                .orElseThrow();
        try {
            return (Map<String, Object>) method.invoke(actions, inputs);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public String console(String... arguments) {
        StringBuilder output = new StringBuilder();
        services(ConsoleCommandExtension.class)
                .filter(extension -> extension.getCommand().equals("nilm"))
                .findFirst()
                .orElseThrow()
                .execute(arguments, new Console() {
                    @Override
                    public void print(String text) {
                        output.append(text);
                    }

                    @Override
                    public void println(String text) {
                        print(text + "\n");
                    }

                    @Override
                    public void printUsage(String text) {
                        println(text);
                    }
                });
        return output.toString();
    }

    @Override
    public String apiToken(String role) {
        UserRegistry users = service(UserRegistry.class);
        return users.addUserApiToken(users.register(role, "for this test only", Set.of(role)), "test", "");
    }

    @Override
    public void configureService(String pid, Map<String, Object> properties) {
        try {
            service(ConfigurationAdmin.class).getConfiguration(pid, "?").update(new Hashtable<>(properties));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <T> Stream<T> events(Class<T> type) {
        return events.stream().filter(type::isInstance).map(type::cast);
    }

    private Thing thing(String uid) {
        return await(uid, () -> things().get(new ThingUID(uid)));
    }

    private ThingRegistry things() {
        return service(ThingRegistry.class);
    }

    private <T> T service(Class<T> type) {
        return await(type, () -> services(type).findFirst().orElse(null));
    }

    private <T> Stream<T> services(Class<T> type) {
        try {
            return context.getServiceReferences(type, null).stream()
                    .map(context::getService)
                    .filter(Objects::nonNull);
        } catch (InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static <T> T await(Object what, Supplier<T> lookUp) {
        for (int attempt = 0; attempt < 1200; attempt++) {
            T found = lookUp.get();
            if (found != null) {
                return found;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        throw new IllegalStateException("gave up waiting for " + what);
    }
}
