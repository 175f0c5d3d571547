/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.channel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.openhab.binding.nilm.internal.handler.config.NilmBindingConstants;
import org.openhab.core.thing.Channel;
import org.openhab.core.thing.ChannelUID;
import org.openhab.core.thing.Thing;
import org.openhab.core.thing.binding.ThingHandlerCallback;
import org.openhab.core.thing.type.ChannelTypeUID;

/**
 * A channel that a bridge should have.
 *
 * @param id with its group, as in {@code appliances#kettle-power}
 * @param type the id of a channel type in OH-INF
 */
@NonNullByDefault
public record ChannelPlan(String id, String type, String label) {
    /** The Thing's channels with one group replaced by the planned ones, or empty if that changes nothing. */
    public static Optional<List<Channel>> apply(
            Thing thing, String group, List<ChannelPlan> plans, ThingHandlerCallback framework) {
        List<Channel> channels = new ArrayList<>();
        Map<String, Channel> present = new HashMap<>();
        for (Channel channel : thing.getChannels()) {
            if (group.equals(channel.getUID().getGroupId())) {
                present.put(channel.getUID().getId(), channel);
            } else {
                channels.add(channel);
            }
        }
        boolean changed = present.size() != plans.size();
        for (ChannelPlan plan : plans) {
            Channel channel = present.get(plan.id);
            if (channel == null
                    || !plan.label.equals(channel.getLabel())
                    || !plan.typeUid().equals(channel.getChannelTypeUID())) {
                channel = framework
                        .createChannelBuilder(new ChannelUID(thing.getUID(), plan.id), plan.typeUid())
                        .withLabel(plan.label)
                        .build();
                changed = true;
            }
            channels.add(channel);
        }
        return changed ? Optional.of(channels) : Optional.empty();
    }

    private ChannelTypeUID typeUid() {
        return new ChannelTypeUID(NilmBindingConstants.BINDING_ID, type);
    }
}
