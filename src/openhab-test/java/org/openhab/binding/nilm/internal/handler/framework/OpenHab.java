/*
 * Copyright (c) 2026 Contributors to the NILM binding
 *
 * This program and the accompanying materials are made available under the
 * terms of the Eclipse Public License 2.0 which is available at
 * https://www.eclipse.org/legal/epl-2.0
 *
 * SPDX-License-Identifier: EPL-2.0
 */
package org.openhab.binding.nilm.internal.handler.framework;

import java.util.List;
import java.util.Map;

/** What a user can do to and see of a running openHAB, in plain types that can cross the framework's boundary. */
public interface OpenHab {
    /** Adds a Thing of the type in its UID. One without a bridge is a bridge itself. */
    void addThing(String uid, String bridgeUid, Map<String, Object> configuration);

    void configureThing(String uid, Map<String, Object> configuration);

    void removeThing(String uid);

    /** The status, its detail and its translated description. */
    String status(String thingUid);

    /** Labels by channel id. */
    Map<String, String> channels(String thingUid);

    /** Null where this openHAB has no such tags. */
    String equipmentTag(String thingUid);

    void addItem(String type, String name);

    void link(String item, String channelUid);

    void update(String item, String state);

    String state(String item);

    /** The events of a trigger channel so far. */
    List<String> triggers(String channelUid);

    /** The states of the time series that an Item has accepted with the policy REPLACE. */
    List<String> revisions(String item);

    /** Labels by Thing UID. */
    Map<String, String> inbox();

    void approve(String thingUid);

    Map<String, Object> action(String thingUid, String name, Object... inputs);

    String console(String... arguments);

    String apiToken(String role);

    void configureService(String pid, Map<String, Object> properties);
}
