/** The values of the `server` setting. */
export const SERVER_NAMES = [
  'tomcat-7',
  'tomcat-8.5',
  'tomcat-9',
  'tomcat-10.1',
  'tomcat-11',
  'jetty-9',
  'jetty-10',
  'jetty-11',
  'jetty-12',
  'wildfly',
  'liberty',
] as const;

export type ServerName = (typeof SERVER_NAMES)[number];
