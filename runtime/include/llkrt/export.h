/* Marks what the shared library exports. */
#ifndef LLKRT_EXPORT_H
#define LLKRT_EXPORT_H

#if defined(__GNUC__)
#define LLKRT_API __attribute__((visibility("default")))
#else
#define LLKRT_API
#endif

#endif
