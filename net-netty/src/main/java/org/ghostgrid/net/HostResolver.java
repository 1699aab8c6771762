package org.ghostgrid.net;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** Looks up the addresses of a host. It may block. */
interface HostResolver {
  InetAddress[] resolve(String host) throws UnknownHostException;
}
