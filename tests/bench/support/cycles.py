# Renders a glTF room with Cycles: blender -b -P cycles.py -- ROOM SIDE FOLDER SAMPLES:SEED...
# Each run writes SAMPLES-SEED.png, and prints the seconds of CPU time that it took.
import math
import sys
import time

import bpy
import numpy

if not hasattr(numpy, "bool"):
    numpy.bool = bool  # Debian's importer is older than its NumPy.

room, side, folder, *runs = sys.argv[sys.argv.index("--") + 1:]
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=room)
for material in bpy.data.materials:
    # The room is Lambertian, which Blender 3's Principled BSDF is not. Its lamp reflects nothing, and stays as it is.
    tree = material.node_tree
    color = tree.nodes["Principled BSDF"].inputs["Base Color"].default_value
    if any(color[:3]):
        matt = tree.nodes.new("ShaderNodeBsdfDiffuse")
        matt.inputs["Color"].default_value = color
        tree.links.new(matt.outputs[0], tree.nodes["Material Output"].inputs["Surface"])

scene = bpy.context.scene
bpy.ops.object.camera_add(location=(0, -3.7, 1), rotation=(math.pi / 2, 0, 0))
scene.camera = bpy.context.object
scene.camera.data.angle = math.radians(40)
scene.render.engine = "CYCLES"
scene.render.resolution_x = scene.render.resolution_y = int(side)
scene.render.dither_intensity = 0
scene.view_settings.view_transform = "Standard"
scene.cycles.use_denoising = scene.cycles.use_adaptive_sampling = False
scene.cycles.pixel_filter_type = "BOX"
scene.cycles.sample_clamp_indirect = 0
scene.cycles.max_bounces = scene.cycles.diffuse_bounces = 16

for run in runs:
    scene.cycles.samples, scene.cycles.seed = map(int, run.split(":"))
    scene.render.filepath = f"{folder}/{run.replace(':', '-')}.png"
    start = time.process_time()
    bpy.ops.render.render(write_still=True)
    print(f"seconds {time.process_time() - start}")
