package dev.tutti.programs.internal.rewrite;

import java.util.regex.Pattern;

/** Which calls of the JDK a program may make where there is no stand-in. */
final class Edges {
  /**
   * Here only the harmless classes may be made or have static methods called. Any other object that
   * a program holds has thus come from a stand-in.
   */
  private static final Pattern CLOSED =
      anyOf(
          """
          java/net/.* java/nio/channels/.* java/util/concurrent/.* java/rmi/.* javax/rmi/.*
          javax/naming/.* javax/management/(remote|timer|monitor)/.* javax/sql/rowset/.* javax/print/.*
          javax/sound/.* javax/swing/.* java/util/prefs/.* jdk/net/.* jdk/nio/.* jdk/jfr/.*
          jdk/jshell/.* com/sun/net/.* com/sun/nio/sctp/.* com/sun/jndi/.* com/sun/jdi/.*
          org/ietf/jgss/.* sun/net/.* sun/nio/ch/.* sun/rmi/.* sun/misc/Signal
          java/awt/(EventQueue|Toolkit|Desktop|Robot|Window|Frame|Dialog)
          java/lang/ProcessBuilder java/lang/ProcessHandle java/lang/ref/Cleaner java/util/Timer
          java/io/Piped.* java/util/logging/(SocketHandler|LogManager) javax/net/ssl/SSL(Server)?Socket
          """);

  private static final Pattern HARMLESS =
      anyOf(
          """
          java/net/(URI|URL|URLEncoder|URLDecoder|IDN|Proxy|ProxySelector|DatagramPacket)
          java/net/(SocketAddress|InetSocketAddress|Inet[46]?Address|UnixDomainSocketAddress)
          java/net/(URLConnection|HttpURLConnection|URLStreamHandler|HttpCookie)
          java/net/(Authenticator|PasswordAuthentication)
          java/nio/channels/(Channels|FileChannel|FileLock)
          java/util/concurrent/atomic/.* java/util/concurrent/(Concurrent|CopyOnWrite).*
          java/util/concurrent/Flow
          javax/naming/ldap/(LdapName|Rdn) javax/naming/directory/BasicAttributes?
          """);

  /** Refused wherever they are: the declaring class, a dot, the name and the descriptor. */
  private static final Pattern MEMBERS =
      anyOf(
          """
          java/net/InetAddress.(getByName|getAllByName|getLocalHost|get(Canonical)?HostName)\\(.*
          java/net/InetAddress.isReachable.* java/net/InetSocketAddress.getHostName.*
          java/net/InetSocketAddress.<init>\\(Ljava/lang/String;.*
          java/net/.*\\.set(Default|.*Factory)\\(.*
          javax/net/.*Factory.create(Server)?Socket.*
          java/nio/channels/spi/.* java/lang/System.inheritedChannel.*
          java/net/HttpCookie.hasExpired.* java/security/SecureRandom.getInstance.*
          java/util/random/RandomGenerator.*\\.of\\(.* java/util/logging/Logger.getAnonymousLogger.*
          java/util/stream/StreamSupport.*
          java/nio/file/FileSystem.newWatchService.*
          java/lang/Runtime.exec.* java/lang/(Runtime|System).(load|loadLibrary)\\(.*
          java/lang/System.setSecurityManager.* java/lang/foreign/Linker.nativeLinker.*
          java/lang/Object.(wait|notify).* java/lang/ref/ReferenceQueue.remove.*
          java/lang/Thread.(sleep|join|ofVirtual|ofPlatform|startVirtualThread)\\(.*
          java/lang/ThreadGroup.(activeCount|enumerate|interrupt|list|uncaughtException)\\(.*
          java/lang/Thread.(stop|suspend|resume)\\(.*
          java/lang/Thread.getAllStackTraces.* sun/misc/Unsafe.(park|unpark).*
          java/util/concurrent/TimeUnit.(sleep|timedWait|timedJoin).*
          java/util/concurrent/ConcurrentHashMap.(forEach|search|reduce)\\w*\\(J.*
          java/util/.*\\.parallel(Stream|Sort|Prefix|SetAll)?\\(.*
          java/util/stream/Gatherers.mapConcurrent.*
          java/util/logging/LogManager.(read|update|add|remove|getLoggerNames).*
          java/lang/management/RuntimeMXBean.get(Uptime|StartTime).*
          (java/lang|com/sun)/management/.*MXBean.get\\w*(Cpu|User)Time.*
          java/(lang|security)/\\w*ClassLoader.defineClass.* java/lang/ModuleLayer.defineModules.*
          java/lang/invoke/MethodHandles.Lookup.define.*
          """);

  private Edges() {}

  static boolean allow(Call call, String declarer, Hierarchy hierarchy) {
    if (MEMBERS.matcher(declarer + "." + call.name() + call.descriptor()).matches()) {
      return false;
    }
    return !(call.isStatic() || call.isConstructor())
        || !CLOSED.matcher(declarer).matches()
        || HARMLESS.matcher(declarer).matches()
        || Catalogue.ALL.isRenamed(declarer)
        || hierarchy.isSubtype(declarer, "java/lang/Throwable")
        || hierarchy.isSubtype(declarer, "java/lang/Enum");
  }

  private static Pattern anyOf(String patterns) {
    return Pattern.compile(patterns.strip().replaceAll("\\s+", "|"));
  }
}
