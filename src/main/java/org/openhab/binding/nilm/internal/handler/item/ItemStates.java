/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.item;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.openhab.core.events.Event;
import org.openhab.core.events.EventSubscriber;
import org.openhab.core.items.GenericItem;
import org.openhab.core.items.GroupFunction;
import org.openhab.core.items.GroupItem;
import org.openhab.core.items.Item;
import org.openhab.core.items.ItemRegistry;
import org.openhab.core.items.events.GroupStateUpdatedEvent;
import org.openhab.core.items.events.ItemStateUpdatedEvent;
import org.openhab.core.items.events.ItemTimeSeriesUpdatedEvent;
import org.openhab.core.library.types.ArithmeticGroupFunction;
import org.openhab.core.library.types.QuantityTypeArithmeticGroupFunction;
import org.openhab.core.types.RefreshType;
import org.openhab.core.types.State;
import org.openhab.core.types.TimeSeries;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lets handlers follow Items by name, which also works for an Item that is created later or replaced. */
@NonNullByDefault
@Component(service = {EventSubscriber.class, ItemStates.class})
public class ItemStates implements EventSubscriber {
    private final ItemRegistry registry;
    private final Set<Watch> watches = new CopyOnWriteArraySet<>();

    @Activate
    public ItemStates(@Reference ItemRegistry registry) {
        this.registry = registry;
    }

    /** The Item's state, or null if there is no such Item. */
    public @Nullable State stateOf(String name) {
        Item item = registry.get(name);
        return item == null ? null : item.getState();
    }

    /**
     * The members of a Group that sums, or else the name itself. openHAB's sum skips a member that has no value, so
     * whoever must notice that follows the members.
     */
    public List<String> summands(String name) {
        if (!(registry.get(name) instanceof GroupItem group && isSum(group.getFunction()))) {
            return List.of(name);
        }
        Set<String> members = new TreeSet<>();
        addSummands(group, new HashSet<>(), members);
        return members.isEmpty() ? List.of(name) : List.copyOf(members);
    }

    private static void addSummands(GroupItem group, Set<GroupItem> visited, Set<String> members) {
        if (visited.add(group)) {
            for (Item member : group.getMembers()) {
                if (member instanceof GroupItem inner && (inner.getFunction() == null || isSum(inner.getFunction()))) {
                    addSummands(inner, visited, members);
                } else {
                    members.add(member.getName());
                }
            }
        }
    }

    private static boolean isSum(@Nullable GroupFunction function) {
        return function instanceof ArithmeticGroupFunction.Sum
                || function instanceof QuantityTypeArithmeticGroupFunction.Sum;
    }

    /** Asks the Item's binding to send what it has. */
    void refresh(String name) {
        if (registry.get(name) instanceof GenericItem item) {
            item.send(RefreshType.REFRESH);
        }
    }

    /** The Item's label, or else its name. */
    String labelOf(String name) {
        return Optional.ofNullable(registry.get(name))
                .map(Item::getLabel)
                .filter(label -> !label.isBlank())
                .orElse(name);
    }

    /** Passes on every update of an Item, changed or not, until the watch is closed. */
    public Watch watch(String name, Consumer<State> updates) {
        return watch(name, updates, series -> {});
    }

    Watch watch(String name, Consumer<State> updates, Consumer<TimeSeries> series) {
        Watch watch = new Watch(name, updates, series);
        watches.add(watch);
        return watch;
    }

    @Override
    public Set<String> getSubscribedEventTypes() {
        return Set.of(ItemStateUpdatedEvent.TYPE, GroupStateUpdatedEvent.TYPE, ItemTimeSeriesUpdatedEvent.TYPE);
    }

    @Override
    public void receive(Event event) {
        if (event instanceof ItemStateUpdatedEvent update) {
            for (Watch watch : watches) {
                if (watch.name.equals(update.getItemName())) {
                    watch.updates.accept(update.getItemState());
                }
            }
        } else if (event instanceof ItemTimeSeriesUpdatedEvent update) {
            for (Watch watch : watches) {
                if (watch.name.equals(update.getItemName())) {
                    watch.series.accept(update.getTimeSeries());
                }
            }
        }
    }

    /** A subscription to one Item. */
    public final class Watch implements AutoCloseable {
        private final String name;
        private final Consumer<State> updates;

        private final Consumer<TimeSeries> series;

        private Watch(String name, Consumer<State> updates, Consumer<TimeSeries> series) {
            this.series = series;
            this.name = name;
            this.updates = updates;
        }

        @Override
        public void close() {
            watches.remove(this);
        }
    }
}
